import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { JsonFlatten, JsonObject, JsonProperty, JsonType } from 'classwire';
import { ClasswireModule, withOpenApiSchemas } from 'classwire/nest';
import { serve } from '../support';

class Paging {
  @JsonType(Number) size = 20;
  @JsonProperty({ type: String, path: ['sort', 'by'], optional: true }) order?: string;
}
class Search {
  @JsonType(String) text!: string;
  @JsonFlatten(Paging, { prefix: 'page_' }) paging!: Paging;
}

@JsonObject({ tagging: 'wrapper' })
abstract class Filter {}
@JsonObject({ tag: 'near' })
class Near extends Filter {
  @JsonProperty({ type: String, name: 'place' }) text = '';
}
@JsonObject({ tag: 'like' })
class Like extends Filter {
  @JsonProperty({ type: String, name: 'word' }) text = '';
}
class Filters {
  @JsonType([Filter]) all = [new Near(), new Like()];
}

@Controller()
class Searches {
  @Post() filter(@Body() filters: Filters) {
    return filters;
  }
  @Get() find(@Query() search: Search) {
    return search;
  }
}

const validate = jest.fn();
const api = serve('express', {
  imports: [ClasswireModule.forRoot({ validate })],
  controllers: [Searches],
});

test('a flattened class is read from query parameters', async () => {
  expect((await api.get('/?text=a&page_size=5')).body).toEqual({ text: 'a', page_size: 5 });
});

test('OpenAPI lists the keys of the wire as query parameters', () => {
  const document = withOpenApiSchemas(api.app(), () =>
    SwaggerModule.createDocument(api.app(), new DocumentBuilder().build()),
  );
  expect(document.paths['/'].get?.parameters).toMatchObject([
    { name: 'text', required: true },
    { name: 'page_size', required: false, schema: { default: 20 } },
    { name: 'page_sort', required: false, style: 'deepObject' },
  ]);
});

test("the validate hook's issues name the wire path", async () => {
  const children = ['size', 'order'].map((property) => ({ property, constraints: { no: 'No' } }));
  validate.mockResolvedValue([{ property: 'paging', children }]);
  expect((await api.get('/?text=a')).body.issues).toMatchObject([
    { path: '$.page_size' },
    { path: '$.page_sort.by' },
  ]);
});

test("the validate hook's issues name the envelope and the key of each value's own class", async () => {
  const text = [{ property: 'text', constraints: { no: 'No' } }];
  const children = ['0', '1'].map((property) => ({ property, children: text }));
  validate.mockResolvedValue([{ property: 'all', children }]);
  expect((await api.post('/', {})).body.issues).toMatchObject([
    { path: '$.all[0].near.place' },
    { path: '$.all[1].like.word' },
  ]);
});
