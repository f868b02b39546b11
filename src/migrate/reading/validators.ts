/** The kinds of JSON value that a validator can insist on. */
export type Kind = 'string' | 'number' | 'boolean' | 'date' | 'array' | 'object';

export interface BuiltIn {
  /** The arguments before the options. */
  readonly arity: number;
  /** The function of class-validator that gives the verdict. */
  readonly predicate: string;
  /** The only kind that it accepts. */
  readonly kind?: Kind;
}

/** By kind, each name with the number of its arguments where that is not 0. */
const BY_KIND: Record<Kind | 'any', string> = {
  string: `IsString Contains:1 NotContains:1 IsAlpha:1 IsAlphanumeric:1 IsAscii IsBIC IsBase32 IsBase58
    IsBase64:1 IsBooleanString IsBtcAddress IsByteLength:2 IsCreditCard IsCurrency:1 IsDataURI
    IsDateString:1 IsDecimal:1 IsEAN IsEmail:1 IsEthereumAddress IsFQDN:1 IsFirebasePushId IsFullWidth
    IsHSL IsHalfWidth IsHash:1 IsHexColor IsHexadecimal IsIBAN:1 IsIP:1 IsISBN:1 IsISIN IsISO31661Alpha2
    IsISO31661Alpha3 IsISO31661Numeric IsISO4217CurrencyCode IsISO6391 IsISO8601:1 IsISRC IsISSN:1
    IsIdentityCard:1 IsJSON IsJWT IsLatLong IsLocale IsLowercase IsMACAddress:1 IsMagnetURI
    IsMilitaryTime IsMimeType IsMobilePhone:2 IsMongoId IsMultibyte IsNumberString:1 IsOctal
    IsPassportNumber:1 IsPhoneNumber:1 IsPort IsPostalCode:1 IsRFC3339 IsRgbColor:1 IsSemVer
    IsStrongPassword:1 IsSurrogatePair IsTaxId:1 IsUUID:1 IsUppercase IsUrl:1 IsVariableWidth Length:2
    Matches:2 MaxLength:1 MinLength:1`,
  number: 'IsNumber:1 IsInt IsDivisibleBy:1 IsNegative IsPositive Max:1 Min:1',
  boolean: 'IsBoolean',
  date: 'IsDate MinDate:1 MaxDate:1',
  array: `IsArray ArrayContains:1 ArrayNotContains:1 ArrayMaxSize:1 ArrayMinSize:1 ArrayNotEmpty
    ArrayUnique:1`,
  object: 'IsObject IsNotEmptyObject:1',
  any: `Equals:1 NotEquals:1 IsDefined IsEmpty IsNotEmpty IsIn:1 IsNotIn:1 IsEnum:1 IsInstance:1
    IsLatitude IsLongitude IsTimeZone`,
};

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(
  Object.entries(BY_KIND).flatMap(([kind, names]) =>
    names.split(/\s+/).map((entry): [string, BuiltIn] => {
      const [name, arity = 0] = entry.split(':');
      const predicate = name === 'IsUrl' ? 'isURL' : name[0].toLowerCase() + name.slice(1);
      return [
        name,
        { arity: +arity, predicate, kind: kind === 'any' ? undefined : (kind as Kind) },
      ];
    }),
  ),
);
