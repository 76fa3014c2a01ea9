// Audit times in a column that holds the local times of a zone.
import { Timestamp } from 'domain-values';
import { DomainColumn } from 'domain-values/typeorm';
import { Column, CreateDateColumn, Entity, PrimaryColumn, UpdateDateColumn } from 'typeorm';
import { expect, it, onTestFinished, vi } from 'vitest';
import { mysqlServer, pglite, postgresServer } from '../../support/databases.js';
import { open } from './open.js';

const zone = 'America/New_York';
const KINDS = [postgresServer.available ? postgresServer : pglite, mysqlServer];

@Entity('note')
class Note {
  @PrimaryColumn('integer') id!: number;
  @Column('text') title!: string;
  @CreateDateColumn({ name: 'made' }) @DomainColumn(Timestamp, { zone }) createdAt!: Timestamp;
  @UpdateDateColumn({ type: 'timestamp' }) @DomainColumn(Timestamp, { zone }) updatedAt!: Timestamp;
}

it.each(KINDS.filter(({ available }) => available))('writes local times on $name', async (kind) => {
  const database = await kind.start();
  const { dataSource, schemaChanges } = await open(database, [Note]);
  onTestFinished(() => dataSource.destroy().then(() => database.stop()));
  onTestFinished(() => void vi.useRealTimers());
  const notes = dataSource.getRepository(Note);

  vi.setSystemTime(new Date('2026-03-01T12:00:00Z'));
  const note = await notes.save({ id: 1, title: 'a' });
  expect(String(note.createdAt)).toBe('2026-03-01T12:00:00.000Z');
  expect(await dataSource.query("SELECT id FROM note WHERE made = '2026-03-01 07:00:00'")).toHaveLength(1);

  // This is the second 01:30 of that night.
  vi.setSystemTime(new Date('2026-11-01T06:30:00.250Z'));
  await notes.save(Object.assign(note, { title: 'b' }));
  expect(String(note.updatedAt)).toBe('2026-11-01T05:30:00.250Z');
  expect(await schemaChanges()).toEqual([]);
});
