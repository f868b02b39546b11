/** How systems say that this user, or this kind of disk, cannot do a thing at all. */
export const NOT_POSSIBLE = ['EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ENOSYS', 'EISDIR'];

export function hasCode(error: unknown, codes: readonly string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? '');
}

/** The result, or `undefined` where the call fails with one of the codes. */
export async function unless<T>(
  codes: readonly string[],
  call: Promise<T>,
): Promise<T | undefined> {
  try {
    return await call;
  } catch (error) {
    if (hasCode(error, codes)) return undefined;
    throw error;
  }
}
