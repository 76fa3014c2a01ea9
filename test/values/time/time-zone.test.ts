import { Timestamp, TimeZone } from 'domain-values';
import { describe, expect, it } from 'vitest';
import { verdict } from './cases.js';

describe('TimeZone', () => {
  it.each<[unknown, string]>([
    ['europe/PARIS', 'Europe/Paris'],
    ['Asia/Kolkata', 'Asia/Kolkata'],
    ['asia/kolkata', 'Asia/Kolkata'],
    ['us/eastern', 'US/Eastern'],
    ['Etc/UTC', 'Etc/UTC'],
    ['Etc/GMT+5', 'Etc/GMT+5'],
    ['utc', 'UTC'],
    ['Z', 'UTC'],
    ['+0530', '+05:30'],
    ['-00', '+00:00'],
    ['+24:00', '!offset'],
    ['BST', '!zone_abbreviation'],
    ['IST', '!zone_abbreviation'],
    ['EST', '!zone_abbreviation'],
    ['Mars/Olympus', '!unknown_zone'],
    ['system', '!unknown_zone'],
    ['', '!unknown_zone'],
    [null, '!invalid_type'],
  ])('reads %j', (input, expected) => {
    expect(verdict(() => TimeZone.parse(input))).toBe(expected);
  });

  it('knows an alias, and its offset at an instant', () => {
    const kolkata = TimeZone.of('Asia/Kolkata');
    expect(kolkata.equals(TimeZone.of('Asia/Calcutta'))).toBe(false);
    expect(kolkata.isSameZone('Asia/Calcutta')).toBe(true);
    expect(kolkata.isSameZone('+05:30')).toBe(false);
    expect(String(TimeZone.of('America/St_Johns').offsetAt(Timestamp.of('2025-07-01T00:00Z')))).toBe(
      '-PT2H30M',
    );
  });
});
