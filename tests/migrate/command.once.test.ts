import { UserProject } from './support/project';

const project = new UserProject({ 'app/tag.ts': 'export class Tag {}\n' });
afterAll(() => project.remove());

test.each([
  [[], 'No command'],
  [['convert'], 'Unknown command "convert"'],
  [['migrate', '--wirte'], "Unknown option '--wirte'"],
  [['migrate', 'nowhere'], 'nowhere does not exist'],
  [['migrate', '--project', 'app/tag.ts'], 'app/tag.ts'],
])('%j cannot run', async (args, words) => {
  expect(await project.run(...args)).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
});

test('--help shows the usage', async () => {
  expect(await project.run('migrate', '--help')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('--write'),
  });
});
