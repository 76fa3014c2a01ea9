// `npm run bench` runs every contest, and `npm run bench -- decode` those whose names have that word.
import { cpus } from 'node:os';
import { hold } from './contest.js';
import { gatherCrowd } from './crowd.js';
import { decodingContests } from './decoding.js';
import { loadingContest } from './loading.js';
import { reportScaling } from './scaling.js';
import { bytesPerMoney, valueContests } from './values.js';

const wanted = (work: string) => work.includes(process.argv[2] ?? '');

console.log(
  `Node ${process.version} on ${cpus()[0]!.model}. A ratio is how many times as fast as the peer the library is.`,
);
gatherCrowd();
for (const contest of [...valueContests, ...decodingContests]) if (wanted(contest.work)) await hold(contest);
if (wanted('load')) await hold(await loadingContest());
if (wanted('memory')) console.log(`\nmemory\n  a Money takes ${bytesPerMoney().toFixed(0)} bytes  goal 80`);
if (wanted('scaling')) reportScaling();
