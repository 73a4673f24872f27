// The example service in a process of its own, so that its memory is not that of the load.
import { setTimeout as sleep } from 'node:timers/promises';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { startService } from '../../examples/nest/service';

async function main() {
  const app = await startService(
    0,
    { logger: false },
    process.argv[2] === 'fastify' ? new FastifyAdapter() : undefined,
  );
  process.on('message', async () => {
    // Node's fetch lets go of a request only in finalizers, and in timers that tick twice a second.
    for (let i = 0; i < 3; i++) {
      await sleep(500);
      gc!();
    }
    const { heapUsed, external, rss } = process.memoryUsage();
    process.send!({ live: heapUsed + external, rss });
  });
  process.on('disconnect', () => process.exit());
  process.send!(await app.getUrl());
}

void main();
