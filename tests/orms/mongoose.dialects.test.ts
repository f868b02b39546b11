import {
  JsonIgnore,
  JsonObject,
  JsonProperty,
  JsonType,
  Serializer,
  fromPlain,
  serialize,
  t,
} from 'classwire';
import mongoose, { Schema, Types } from 'mongoose';
import { writeIssues } from '../support/issues';

// No server runs here. `hydrate` builds documents as a query does, from rows that have been through BSON.

const { BSON } = mongoose.mongo;
const stored = (row: object) => BSON.deserialize(BSON.serialize(row), { promoteBuffers: true });

const Author = mongoose.model('Author', new Schema({ name: String, hash: String }));
const Post = mongoose.model(
  'Post',
  new Schema({
    title: String,
    at: Date,
    tags: [String],
    votes: { type: Map, of: Number },
    place: { city: String, secret: String },
    comments: [new Schema({ text: String, ip: String })],
    cover: Buffer,
    author: { type: Schema.Types.ObjectId, ref: 'Author' },
    readers: [{ type: Schema.Types.ObjectId, ref: 'Author' }],
  }),
);

class AuthorDto {
  @JsonType(t.optional(String)) name?: string;
}
class CommentDto {
  @JsonType(String) _id!: string;
  @JsonType(String) text!: string;
}
class PostDto {
  @JsonType(String) _id!: string;
  @JsonType(String) title!: string;
  @JsonType(Date) at!: Date;
  @JsonType([String]) tags!: string[];
  @JsonType(t.map(String, Number)) votes!: Map<string, number>;
  @JsonType(t.object({ city: String })) place!: { city: string };
  @JsonType([CommentDto]) comments!: CommentDto[];
  @JsonType(Uint8Array) cover!: Uint8Array;
  @JsonType(t.union(String, AuthorDto)) author!: string | AuthorDto;
  @JsonType([String]) readers!: string[];
}

const asHex = t.custom(String, {
  read: (text) => new Types.ObjectId(text),
  write: (id) => id.toHexString(),
});
const serializer = new Serializer({ converters: [[Types.ObjectId, asHex]] });

const hex = 'a'.repeat(24);
const id = new Types.ObjectId(hex);
const wire = {
  _id: hex,
  title: 'Tea',
  at: '2024-03-10T08:00:00.000Z',
  tags: ['green'],
  votes: { up: 2 },
  place: { city: 'Oslo' },
  comments: [{ _id: hex, text: 'Good' }],
  cover: 'AQI=',
  author: hex,
  readers: [hex],
};
const lean = () =>
  stored({
    ...wire,
    _id: id,
    at: new Date(wire.at),
    place: { city: 'Oslo', secret: 'hidden' },
    comments: [{ _id: id, text: 'Good', ip: 'hidden' }],
    cover: Buffer.of(1, 2),
    author: id,
    readers: [id],
  });
const author = () => Author.hydrate(stored({ _id: id, name: 'Ada', hash: 'hidden' }));

describe.each([true, false])('with codegen: %s', (codegen) => {
  const api = serializer.with({ codegen });

  test('a document is written as a DTO, with its subdocuments, arrays and maps', () => {
    const post = Post.hydrate(lean());
    expect(api.serialize(post, PostDto)).toBe(JSON.stringify(wire));
    expect(Buffer.from(api.serializeToBytes(post, PostDto)).toString()).toBe(JSON.stringify(wire));
    expect(api.toPlain(post, PostDto)).toStrictEqual(wire);
    expect(post.isModified()).toBe(false);
  });

  test('a document and a lean row are read into a DTO that shares nothing with them', () => {
    const post = Post.hydrate(lean());
    for (const row of [post, lean()]) {
      const dto = api.fromPlain(row, PostDto);
      expect(dto).toStrictEqual(api.fromPlain(wire, PostDto));
      dto.tags.push('black');
      dto.votes.clear();
    }
    expect(post.isModified()).toBe(false);
  });

  test('a lean row is written as a DTO, and holds its map as a record', () => {
    const type = t.object({ _id: String, votes: t.record(Number), comments: [CommentDto] });
    expect(api.toPlain(lean(), type)).toEqual({
      _id: hex,
      votes: wire.votes,
      comments: wire.comments,
    });
  });

  test('a populated reference is written as its class', () => {
    const post = Post.hydrate(lean()).set({ author: author(), readers: [author()] });
    expect(post.populated('author')).toBeTruthy();
    const type = t.object({ author: t.union(String, AuthorDto), readers: [AuthorDto] });
    expect(api.serialize(post, type)).toBe('{"author":{"name":"Ada"},"readers":[{"name":"Ada"}]}');
  });

  test('a reference that is not populated is an error where a class is due', () => {
    const type = t.object({ author: AuthorDto, readers: [AuthorDto] });
    for (const post of [Post.hydrate(lean()), lean()]) {
      expect(writeIssues(() => api.serialize(post, type))).toEqual([
        expect.stringMatching(/^\$\.author .*not loaded/),
        expect.stringMatching(/^\$\.readers\[0\] .*not loaded/),
      ]);
      expect(() => fromPlain(post, type)).toThrow(/not loaded/);
    }
  });
});

test('an id without a converter is refused where a string is due', () => {
  expect(() => serialize(author(), t.object({ _id: String }))).toThrow(/instance of ObjectId/);
});

test('a checked body fills a document', () => {
  const dto = serializer.fromPlain(wire, PostDto);
  const post = new Post({ ...dto, cover: Buffer.from(dto.cover) });
  expect(post.validateSync()).toBeUndefined();
  expect(serializer.toPlain(post, PostDto)).toEqual(wire);
});

describe('a class given to loadClass', () => {
  @JsonObject()
  class User {
    @JsonType(String) name!: string;
    @JsonIgnore hash!: string;
    @JsonProperty({ type: String }) get shout() {
      return this.name.toUpperCase();
    }
  }
  const Users = mongoose.model('User', new Schema({ name: String, hash: String }).loadClass(User));
  const user = () => Users.hydrate(stored({ _id: id, name: 'Ada', hash: 'hidden' }));

  test('writes its documents', () => {
    expect(serialize([user()], [User])).toBe('[{"name":"Ada","shout":"ADA"}]');
  });

  test('writes them without a type too, though they are no instances of it', () => {
    expect(user()).not.toBeInstanceOf(User);
    expect(JSON.stringify(user())).toContain('hidden');
    expect(serialize({ users: [user()] })).toBe('{"users":[{"name":"Ada","shout":"ADA"}]}');
    expect(() => serialize({ page: user(), toJSON: () => user().toJSON() })).toThrow(
      /hash, which is hidden/,
    );
  });

  test('patches its declared members, and Mongoose sees the change', () => {
    const patched = serializer.populate(user(), { name: 'Eve', hash: 'mine' });
    expect(patched.getChanges()).toEqual({ $set: { name: 'Eve' } });
    expect(() => serializer.populate(patched, { name: 1 })).toThrow(/\$\.name/);
    expect(() => serializer.populate(author(), { name: 'Eve' })).toThrow(/mapped class/);
  });
});
