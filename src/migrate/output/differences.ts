/** Each way in which a converted class may differ from the old one. */
export const DIFFERENCES = {
  // Everywhere
  words:
    "Errors are worded by classwire unless the decorator had a message, and are keyed by its rule names (minLength, format) in place of class-validator's. A member may report fewer errors at once, and a transform that throws gives a 400, not a 500",
  undeclared:
    'A key or field that the class does not declare is neither read nor sent, and keys are sent in the order of their declarations',
  strictResponses:
    'A response whose member is missing, null or of another type than now declared is a 500. It was sent as it was',
  // The pipe
  noPipe:
    "No ValidationPipe was found. Nest's own does not check converted classes: wherever they are read, use the one of classwire/compat",
  unknownPipe:
    "The pipe's options show only when the program runs. Each one that cannot be seen is taken to be on, and options that cannot be seen at all to be { whitelist: true }",
  otherPipe:
    'This pipe treats undeclared or missing keys otherwise than the main one. Converted classes follow the main one everywhere',
  noWhitelist:
    'The pipe has no whitelist, so undeclared keys reached the handler. They no longer do',
  noTransform:
    'The pipe has no transform, so the handler got plain data. It may now get an instance, with its defaults and transforms',
  implicit:
    'The pipe converts implicitly. Queries and paths still are converted, with "false" as false; a JSON body with "5" for a number or 5 for a string is refused, unless the module sets coerce',
  query:
    'In a query or a path, text is read as the declared number, boolean or list without @Type. Text that is no plain number, such as "" or "0x10", is refused',
  // Members
  typescript:
    'No validator fixed the type, so any value passed. It is now held to its TypeScript type or its @Type, and other keys of an object are dropped',
  unknown:
    'Its type cannot be declared, so it takes any JSON. An instance in it is written by its own class, or by its toJSON. Old decorators count there only if the program imports classwire/compat',
  cast: 'What it accepts does not fit its TypeScript type, so the declaration has "as never". Correct the type, and remove that',
  openCast:
    'It takes any JSON, which is more than its TypeScript type says, so the declaration has "as never". Nothing checks what it holds: where that is always one type, declare it in the place of t.unknown()',
  conditional:
    'The rules hold only under the condition, as before, but a value of another type is refused whatever the condition',
  list: 'Both one value and a list of them passed. Now only what the TypeScript type says does',
  nested: 'The nested object was not checked by its class. Now it is',
  subclass:
    "An instance of a subclass is written as the declared class, without the subclass's own members. To send them, declare a t.union of the classes",
  nestedShape:
    'A list in the place of the nested object, or one more level of lists, passed. It is refused',
  date: 'Only ISO 8601 text is read as a date. Numbers and all else that new Date() takes are refused',
  plainDate: 'Text was not turned into a date, so no JSON passed @IsDate(). ISO 8601 text now does',
  safeInteger: 'An integer beyond 2^53 is refused',
  length: 'A variation selector, as in some emoji, counts toward the length',
  enumNames: "The names of a numeric enum's members passed as values. They are refused",
  partialNull:
    'PartialType let null through. PartialOf refuses it for members that are not nullable',
  partialDefault: 'PartialType filled in the defaults. PartialOf leaves out what was not sent',
  customAbsent:
    'Its own validator is no longer asked about null or an absent key: both are refused',
  customOptional: 'Its own validator is no longer asked about null or an absent key: both pass',
  absentTransform: 'For an absent key, the transform is not called and the default stays',
  readTransform:
    'The transform ran on writing too. The class is seen only as input, so it now runs on reading alone',
  writeTransform: 'On writing, the transform is not called for null or undefined',
  strippedDefault:
    'The whitelist removed it with its default. It is still not read, but the default stays',
  writeOnlyKey: 'The key was refused as not whitelisted. It is now passed over',
  message: "A message cannot be kept, so a value of the wrong type gets classwire's words",
  setter: 'A setter without a decorator is no longer called on reading',
  hidden:
    'It was hidden from the OpenAPI document, which shows all that is sent. Use @JsonIgnore or a view to keep it off the wire',
  tag: 'An unknown or missing tag fell back to the base class, and is now refused. The tag is written wherever the class is',
  neverRead:
    'Its constructor cannot run without arguments, so its validators never ran on a request. They are dropped',
  // Calls
  fromPlain: 'The call now checks its input, and throws a TypeMismatchError where it does not fit',
  implicitCall:
    'The call converts implicitly. "false" is now read as false, where any text was true. For a boolean or a number, "" counts as absent, and other text that is none, such as "yes", is refused',
  oneOrMany: 'The type of its input is not known, so the call takes it for one object, not a list',
  bridge:
    'The call goes through a new file that serves old and converted classes alike. A converted class is checked as it is read, and follows no option but groups and enableImplicitConversion. Input that does not fit is held as it came until it is validated, or throws where the file validates nothing',
  response:
    '@JsonResponse writes the result as it is, with only the declared members, and the route must return that type',
  openApi:
    'The OpenAPI document shows the types, rules and defaults that are enforced, not those that @ApiProperty claimed',
  metadata: "It reads the old libraries' metadata, which converted classes no longer have",
} as const;

export type Difference = keyof typeof DIFFERENCES;
