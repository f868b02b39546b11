// A process that saves a large list over and over, or once and then prints the error's code.
import { saveFile } from 'classwire/file';

async function main(file: string, mode: string) {
  for (let round = 1; round === 1 || mode === 'forever'; round++) {
    await saveFile(file, Array(40).fill(String(round % 10).repeat(100_000)), [String]);
    console.log('saved');
  }
}

// Without a listener, passing a limit on file size ends the process instead of failing the write.
process.on('SIGXFSZ', () => {});
main(process.argv[2], process.argv[3]).catch((error) => console.log(error.code));
