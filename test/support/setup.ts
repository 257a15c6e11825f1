import { afterAll } from 'vitest';
import { removeScratch } from './scratch';

afterAll(removeScratch);
