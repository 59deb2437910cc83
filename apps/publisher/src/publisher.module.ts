import { Module } from '@nestjs/common';
import { DocumentsController } from './documents/documents.controller.js';

@Module({ controllers: [DocumentsController] })
export class PublisherModule {}
