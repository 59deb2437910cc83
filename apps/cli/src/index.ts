import { SERVICES, type Service } from '@tocsin/contracts';
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import type { ServeOptions } from './commands/serve.js';
import type { StartOptions } from './commands/start.js';

const WRONG_USE = 2;

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
  };
}

function portOption(): Option {
  return new Option('--port <n>', 'the port; 0 takes any free one')
    .argParser(wholeNumber(0, 65_535))
    .default(3000);
}

function dataOption(): Option {
  return new Option('--data <dir>', 'the folder for the embedded database').default('.tocsin');
}

/** Each command is loaded only when it is run, so that the small ones start quickly. */
function createProgram(): Command {
  const program = new Command('tocsin')
    .description('An open public-warning platform')
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : WRONG_USE));

  program
    .command('start')
    .description('run every service behind one port')
    .addOption(dataOption())
    .addOption(portOption())
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--demo', 'add invented subscribers, and send them an alert in the sandbox')
    .option('--cluster', 'run each service in its own process, over Kafka')
    .addOption(
      new Option('--replicas <n>', 'with --cluster: processes for routing and for each channel')
        .argParser(wholeNumber(1, 4))
        .implies({ cluster: true }),
    )
    .action(async (options: StartOptions) => (await import('./commands/start.js')).start(options));

  program
    .command('serve')
    .description('run one service, for a container')
    .addArgument(new Argument('<service>').choices([...SERVICES, 'gateway']))
    .addOption(portOption())
    .option('--host <address>', 'the address to listen on', '0.0.0.0')
    .action(async (service: Service | 'gateway', options: ServeOptions) =>
      (await import('./commands/serve.js')).serve(service, options),
    );

  program
    .command('migrate')
    .description("bring the database's schema, and Kafka's topics, up to date")
    .addOption(dataOption())
    .action(async (options: { data: string }) =>
      (await import('./commands/migrate.js')).migrate(options),
    );

  program
    .command('requeue')
    .description('queue all unfinished work again, after the bus has lost messages')
    .addOption(dataOption())
    .action(async (options: { data: string }) =>
      (await import('./commands/requeue.js')).requeue(options),
    );

  return program;
}

export async function main(argv: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(argv);
  } catch (error) {
    const { name, message, stack } = error as Error;
    process.stderr.write(`${name === 'StartError' ? message : stack}\n`);
    process.exit(1);
  }
}
