import { nativeRead, nativeWrite } from '../harness/baselines';
import { checkOutput, checkValue } from '../harness/check';
import { type Contest, compare, valueToWrite } from '../harness/comparison';
import { type Report, type Suite, atLeast } from '../harness/suite';

// Nothing native does these jobs, so the text calls only give the scale.
const contests: Record<string, Contest> = {
  fromPlain: {
    baseline: nativeRead,
    async enter({ fromPlain }, workload) {
      if (!fromPlain) return undefined;
      const data: unknown = JSON.parse(workload.text);
      checkValue(fromPlain(data), workload, true);
      // Every call gets the same data, so none may change it.
      checkValue(data, workload, false);
      return () => fromPlain(data);
    },
  },
  toPlain: {
    baseline: nativeWrite,
    async enter(calls, workload, contender) {
      const { toPlain } = calls;
      if (!toPlain) return undefined;
      const value = valueToWrite(calls, workload, contender);
      checkOutput(JSON.stringify(toPlain(value)), workload.plain);
      return () => toPlain(value);
    },
  },
};

export const suite: Suite = {
  title: 'Parsed data',
  position: 4,
  async run(options) {
    const report: Report = { tables: [], targets: [] };
    for (const [method, contest] of Object.entries(contests)) {
      const results = await compare(contest, options);
      const goal = `\`${method}\` {} as fast as class-transformer on the mean`;
      report.tables.push(results.table(`\`${method}\` and its counterparts`));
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
