import { Command, InvalidArgumentError, Option } from 'commander';
import type { StartOptions } from './commands/start.js';

const WRONG_USE = 2;

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('It must be a number from 0 to 65535.');
  return Number(text);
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
    .option('--port <n>', 'the port; 0 takes any free one', parsePort, 3000)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--demo', 'add invented subscribers, and send them an alert in the sandbox')
    .action(async (options: StartOptions) => (await import('./commands/start.js')).start(options));

  program
    .command('migrate')
    .description("bring the database's schema up to date")
    .addOption(dataOption())
    .action(async (options: { data: string }) =>
      (await import('./commands/migrate.js')).migrateCommand(options),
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
