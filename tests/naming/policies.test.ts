import {
  camelToKebab,
  camelToPascal,
  camelToScreamingSnake,
  camelToSnake,
  pascalToCamel,
} from 'classwire';

test.each([
  ['name', 'name'],
  ['firstName', 'first_name'],
  ['FirstName', 'first_name'],
  ['userID', 'user_id'],
  ['URL', 'url'],
  ['parseHTMLString', 'parse_html_string'],
  ['address1Line', 'address1_line'],
  ['HTML5Parser', 'html5_parser'],
  ['sha256', 'sha256'],
  ['xAxis', 'x_axis'],
  ['étéÀParis', 'été_à_paris'],
  ['$Ref', '$ref'],
  ['', ''],
])('the words of %j are %j', (name, snake) => {
  expect(camelToSnake(name)).toBe(snake);
  expect(camelToKebab(name)).toBe(snake.replaceAll('_', '-'));
  expect(camelToScreamingSnake(name)).toBe(snake.toUpperCase());
});

test.each([
  ['already_snake', 'already_snake'],
  ['MAX_SIZE', 'max_size'],
  ['_privateName', '_private_name'],
])('the separators of %j are not doubled', (name, snake) => {
  expect(camelToSnake(name)).toBe(snake);
});

test.each([
  ['userID', 'UserID'],
  ['uRL', 'URL'],
  ['été', 'Été'],
  ['_id', '_id'],
  ['', ''],
])('%j and %j differ in the first letter alone', (camel, pascal) => {
  expect(camelToPascal(camel)).toBe(pascal);
  expect(pascalToCamel(pascal)).toBe(camel);
});
