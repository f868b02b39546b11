/** Methods of Node's `Buffer`, which a polyfill for browsers lacks. */
const METHODS = ['latin1Slice', 'utf8Slice', 'ucs2Slice', 'latin1Write', 'ucs2Write'] as const;

type NativeBuffer = Record<
  Extract<(typeof METHODS)[number], `${string}Slice`>,
  (start: number, end: number) => string
> &
  Record<
    Extract<(typeof METHODS)[number], `${string}Write`>,
    (text: string, start: number, size: number) => number
  >;

const { Buffer: Native } = globalThis as unknown as {
  Buffer?: { prototype?: Partial<NativeBuffer>; from(memory: ArrayBuffer): NativeBuffer };
};

const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Both have those methods, but there `JSON.parse` is faster than the reader, on text at least. */
const isOtherRuntime = 'Bun' in globalThis || 'Deno' in globalThis;

export const isSupported =
  isLittleEndian && !isOtherRuntime && METHODS.every((name) => Native?.prototype?.[name]);

/** The system gives it pages only as they are written to. */
export function allocate(size: number): [ArrayBuffer, NativeBuffer] {
  const memory = new ArrayBuffer(isSupported ? size : 0);
  return [memory, (isSupported && Native?.from(memory)) as NativeBuffer];
}

export const MOST_UNITS = 1 << 15;

const [unitMemory, unitBuffer] = allocate(2 * MOST_UNITS + 8);

/** For UTF-16 on its way from a string to bytes, or back. */
export const units = new Uint16Array(unitMemory);
export const nativeUnits = unitBuffer;
