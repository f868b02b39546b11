import { join } from 'node:path';
import { writeFiles } from '../../src/migrate/output/files';
import { Progress } from '../../src/migrate/output/progress';
import { UserProject } from './support/project';

const project = new UserProject({ 'a.ts': 'old', 'b.ts': 'old' });
afterAll(() => project.remove());
afterEach(() => jest.useRealTimers());

const change = (name: string) => ({ name: join(project.root, name), after: 'new' });

test('no file changes if one cannot be written', async () => {
  await expect(writeFiles([change('a.ts'), change('gone/c.ts')], project.root)).rejects.toThrow(
    'gone/c.ts cannot be written. Nothing was changed.',
  );
  expect(project.read('a.ts')).toBe('old');
});

test('Ctrl+C is held off from the first file to the last', async () => {
  const usual = process.listenerCount('SIGINT');
  const added: number[] = [];
  const watched = (name: string) => ({
    name: change(name).name,
    get after() {
      added.push(process.listenerCount('SIGINT') - usual);
      return 'new';
    },
  });
  await writeFiles([watched('a.ts'), watched('b.ts')], project.root);
  expect([project.read('a.ts'), project.read('b.ts')]).toEqual(['new', 'new']);
  expect(added).toEqual([1, 1]);
  expect(process.listenerCount('SIGINT')).toBe(usual);
});

test('progress shows only once a run takes long, and seldom in a log', () => {
  jest.useFakeTimers();
  const lines: string[] = [];
  const progress = new Progress({ write: (it) => lines.push(it) });
  for (let second = 0; second < 5; second++) {
    progress.show(`${second}`);
    jest.advanceTimersByTime(1000);
  }
  expect(lines).toEqual(['1\n', '4\n']);
});
