import { compare } from '../harness/comparison';
import { type Report, type Suite, atLeast } from '../harness/suite';

export const suite: Suite = {
  title: 'Parsed data',
  position: 4,
  async run(options) {
    const report: Report = { tables: [], targets: [] };
    for (const method of ['fromPlain', 'toPlain'] as const) {
      const results = compare(method, options);
      const goal = `\`${method}\` {} as fast as class-transformer on the mean`;
      report.tables.push(...results.tables());
      report.targets.push(
        ...atLeast(20, goal, results.mean('class-transformer', 'classwire')),
        ...atLeast(
          3,
          `With \`codegen: false\`, ${goal}`,
          results.mean('class-transformer', 'classwire/no-codegen'),
        ),
      );
    }
    return report;
  },
};
