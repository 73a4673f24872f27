// The example service in a process of its own, so that its memory is not that of the load.
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { startService } from '../../examples/nest/service';

async function main() {
  const app = await startService(
    0,
    { logger: false },
    process.argv[2] === 'fastify' ? new FastifyAdapter() : undefined,
  );
  process.on('message', () => {
    gc!();
    const { heapUsed, external, rss } = process.memoryUsage();
    process.send!({ live: heapUsed + external, rss });
  });
  process.on('disconnect', () => process.exit());
  process.send!(await app.getUrl());
}

void main();
