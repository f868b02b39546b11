// A process that runs one contest on one workload, and prints each contender's time per call.
// What V8 has learnt from one document, and the heap that it left, would colour the next one's times.
import { loadWorkloads } from '../workloads/workloads';
import { contenders } from './contenders';
import { type ContestName, contests } from './contests';
import { type Task, measure } from './measure';

export interface Job {
  contest: ContestName;
  workload: string;
  contenders: string[];
  rounds: number;
}

async function run(job: Job): Promise<void> {
  const contest = contests[job.contest];
  const [workload] = loadWorkloads([job.workload]);
  const tasks: Record<string, Task> = { native: contest.baseline.taskFor(workload) };
  for (const contender of contenders.filter(({ id }) => job.contenders.includes(id))) {
    try {
      const task = await contest.enter(await contender.load(workload), workload, contender);
      if (task) tasks[contender.id] = task;
    } catch (cause) {
      throw new Error(`${contender.label} failed its check on ${workload.name}`, { cause });
    }
  }
  console.log(JSON.stringify((await measure({ tasks }, job.rounds)).tasks));
}

void run(JSON.parse(process.argv[2]));
