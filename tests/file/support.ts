import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives each test an empty folder. The result makes paths inside it. */
export function useFolder() {
  let folder: string;
  beforeEach(() => void (folder = realpathSync(mkdtempSync(join(tmpdir(), 'classwire-')))));
  afterEach(() => rmSync(folder, { recursive: true }));
  return (...parts: string[]) => join(folder, ...parts);
}

export const onPosix = process.platform === 'win32' ? describe.skip : describe;
