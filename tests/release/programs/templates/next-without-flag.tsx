import { JsonComplete, JsonObject, JsonProperty, JsonType } from 'classwire';

// prettier-ignore
const declarations = [
  () => { class A { @JsonType(String) name = ''; } return A; },
  () => { class B { @JsonProperty name = ''; } return B; },
  () => { class C { @JsonComplete check() {} } return C; },
  () => { @JsonObject({}) class D {} return D; },
  () => { @JsonObject class E {} return E; },
];

export default function Page() {
  for (const declare of declarations) {
    try {
      declare();
    } catch (error) {
      console.log(String(error));
    }
  }
  return null;
}
