// The codes of the characters that give JSON its form.

export const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const STAR = 42;
export const COMMA = 44;
export const SLASH = 47;
export const COLON = 58;
export const BACKSLASH = 92;
export const OPEN_ARRAY = 91;
export const OPEN_OBJECT = 123;
