import { PhoneNumber } from 'domain-values/phone';
import examples from 'libphonenumber-js/mobile/examples';
import { getCountries, getExampleNumber } from 'libphonenumber-js/max';
import { describe, expect, it } from 'vitest';
import { read } from '../../../src/domain/read.js';
import { codes } from '../../support/refusal.js';
import { verdict } from './verdict.js';

const British = PhoneNumber.domain('British', { defaultRegion: 'GB', display: { style: 'national' } });
const American = PhoneNumber.domain('American', { regions: ['US'] });

describe('PhoneNumber', () => {
  it.each<[string, any, string]>([
    ['+1 (202) 555-0143', PhoneNumber, '+12025550143'],
    ['(+44) 20 7946 0958', PhoneNumber, '+442079460958'],
    ['+44 (0)20 7946 0958', PhoneNumber, '+442079460958'],
    ['\u202a+1\u202f202\u2011555\u20110143\u202c', PhoneNumber, '+12025550143'],
    ['+١٢٠٢٥٥٥٠١٤٣', PhoneNumber, '+12025550143'],
    ['call +12025550143 now', PhoneNumber, '!syntax'],
    ['+12025550143 x', PhoneNumber, '!syntax'],
    ['+12025550143 ext. 12', PhoneNumber, '!extension'],
    ['202 555 0143', PhoneNumber, '!calling_code'],
    ['+1202555', PhoneNumber, '!length'],
    ['+1 000 555 0143', PhoneNumber, '!unassigned'],
    ['', PhoneNumber, '!syntax'],
    ['020 7946 0958', British, '+442079460958'],
    ['+12025550143', British, '+12025550143'],
    ['+12025550143', American, '+12025550143'],
    ['+14165550143', American, '!regions'],
    ['+80012345678', American, '!regions'],
    ['202 555 0143', American, '!calling_code'],
  ])('reads %j', (input, domain, expected) => {
    expect(verdict(domain, input)).toBe(expected);
  });

  it('has a region, and is shown in its groups', () => {
    const number = PhoneNumber.of('+442079460958');
    expect([number.region, number.callingCode, number.format()]).toEqual(['GB', '44', '+44 20 7946 0958']);
    expect([British.of(number).format(), British.of('+12025550143').format()]).toEqual([
      '020 7946 0958',
      '+1 202 555 0143',
    ]);
  });

  it('reads back what it shows, in every region and style', () => {
    for (const defaultRegion of getCountries()) {
      const National = PhoneNumber.domain('National', { defaultRegion, display: { style: 'national' } });
      for (const domain of [PhoneNumber, National]) {
        const number = domain.parse(getExampleNumber(defaultRegion, examples)!.number);
        expect(domain.parseLocale(number.format(), { locale: 'en' }).value).toBe(number.value);
      }
    }
  });

  it('loads a stored number that has left its plan', () => {
    expect(read(American, '+10005550143', 'stored').value).toBe('+10005550143');
  });

  it.each<any>([{ defaultRegion: 'UK' }, { regions: [] }, { display: { style: 'national' } }])(
    'refuses the declaration %j',
    (options) => {
      expect(codes(() => PhoneNumber.domain('Bad', options))).toEqual(['invalid_declaration']);
    },
  );
});
