// Scans one file in a process of its own, so that start-up counts and the peak memory is this scan's alone.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const [bundle, path] = process.argv.slice(2);
const start = performance.now();
const { texts, warnings } = await createRequire(import.meta.url)(bundle).scanPicture(readFileSync(path));
const seconds = (performance.now() - start) / 1000;
const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
console.log(JSON.stringify({ codes: texts.length, warnings: warnings.length, seconds, megabytes }));
