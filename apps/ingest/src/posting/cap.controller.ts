import { Body, Controller, Post, Res } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiResponse, ApiTags } from '@nestjs/swagger';
import { MAX_DOCUMENT_BYTES } from '@tocsin/cap';
import { receiptSchema, type Receipt } from '@tocsin/contracts';
import { CurrentCaller, Endpoint, Problem, type SourceCaller } from '@tocsin/platform';
import type { FastifyReply } from 'fastify';
import { DataSource } from 'typeorm';
import { Intake } from '../intake/intake.js';
import { awaitVerdict } from './await-verdict.js';

@ApiTags('Alerts')
@Controller('api/v1/cap')
export class CapController {
  constructor(
    private readonly intake: Intake,
    private readonly database: DataSource,
  ) {}

  @Post()
  @Endpoint({
    summary: 'Post a CAP alert, and wait up to 2 s for its verdict',
    access: ['source'],
    status: 202,
    returns: receiptSchema,
    rawBodyLimit: MAX_DOCUMENT_BYTES,
  })
  @ApiConsumes('application/cap+xml', 'application/xml')
  @ApiBody({ schema: { type: 'string' } })
  @ApiResponse({
    status: 200,
    description: 'A duplicate, which changes nothing.',
    standardSchema: receiptSchema,
  })
  async post(
    @CurrentCaller() source: SourceCaller,
    @Body() document: Buffer | undefined,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Receipt> {
    const admission = await this.intake.admit(source, document ?? Buffer.alloc(0));
    if (admission.outcome === 'foreign-sender') {
      throw new Problem(
        403,
        'foreign-sender',
        `This source may not use the sender "${admission.sender}".`,
      );
    }
    if (admission.outcome === 'key-reused') {
      const detail =
        'An alert with this sender, identifier and sent time is already stored, with other content. Give this one a new identifier.';
      throw new Problem(409, 'key-reused', detail, { id: admission.id });
    }

    const receipt = await awaitVerdict(this.database.manager, admission.id);
    if (receipt.state === 'rejected') {
      const cause = receipt.findings.find(({ level }) => level === 'error');
      throw new Problem(422, 'rejected', `Line ${cause?.line}: ${cause?.message}`, receipt);
    }
    if (admission.outcome === 'duplicate') reply.status(200);
    return receipt;
  }
}
