import { EncodeError, serialize, serializeToBytes, t } from 'classwire';

const keys = Array.from({ length: 30 }, (_, index) => `aRatherLongNameOfAMember${index}`);
const each = (value) => Object.fromEntries(keys.map((key) => [key, value]));

/** A call inside another gets a new buffer, whatever earlier tests have grown the kept one to. */
function inNewBuffer(call: () => void) {
  serializeToBytes(0, t.custom(Number, { read: Number, write: () => (call(), 0) }));
}

test.each([
  ['strings', String],
  ['lists', [Number]],
  ['objects', t.object({ a: Number })],
  ['unions', t.union(String, Boolean)],
])('a run of wrong %s at the end of the buffer gives the issues that text does', (_, wrong) => {
  const type = t.object({ pad: String, ...each(wrong), last: Number });
  for (let length = 64_500; length < 65_600; length += 100) {
    const value = { pad: 'x'.repeat(length), ...each(1), last: 1 };
    const [ofBytes, ofText] = [serializeToBytes, serialize].map((write) => {
      let thrown;
      inNewBuffer(() => {
        try {
          write(value, type);
        } catch (error) {
          thrown = error;
        }
      });
      return thrown;
    });
    expect(ofBytes).toBeInstanceOf(EncodeError);
    expect(ofBytes.issues).toEqual(ofText.issues);
  }
});
