import { afterAll } from 'vitest';
import { Refusal } from '../../src/base/refusal';
import { t } from '../../src/messages/english';
import { removeScratch } from './scratch';

// Lets a test expect a refusal by its English.
Refusal.describe = t;

afterAll(removeScratch);
