/** The digits that the number prints as, and the power of ten of the last one. */
function decimalOf(value: number): [digits: bigint, power: number] {
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  return [BigInt(digits), Number(exponent) - digits.length + 1];
}

/** By the decimals that the two print as. In binary, 19.99 is no multiple of 0.01. */
export function isMultiple(value: number, step: number): boolean {
  if (!value || (Number.isSafeInteger(value) && Number.isSafeInteger(step))) {
    return value % step === 0;
  }
  const [digits, power] = decimalOf(value);
  const [stepDigits, stepPower] = decimalOf(step);
  return power >= stepPower && (digits * 10n ** BigInt(power - stepPower)) % stepDigits === 0n;
}
