import type { Point } from '@tocsin/cap';

export interface Island extends Point {
  name: string;
  subscribers: number;
}

/** Real islands, north to south. The numbers of subscribers are invented. */
export const ISLANDS: Island[] = [
  { name: 'Hoarafushi', lat: 6.981, lon: 72.896, subscribers: 12 },
  { name: 'Kulhudhuffushi', lat: 6.623, lon: 73.069, subscribers: 24 },
  { name: 'Naifaru', lat: 5.444, lon: 73.365, subscribers: 14 },
  { name: 'Eydhafushi', lat: 5.103, lon: 73.071, subscribers: 10 },
  { name: 'Thulusdhoo', lat: 4.373, lon: 73.648, subscribers: 10 },
  { name: 'Hulhumalé', lat: 4.223, lon: 73.543, subscribers: 40 },
  { name: 'Malé', lat: 4.174, lon: 73.509, subscribers: 80 },
  { name: 'Maafushi', lat: 3.941, lon: 73.49, subscribers: 14 },
  { name: 'Mahibadhoo', lat: 3.757, lon: 72.969, subscribers: 10 },
  { name: 'Kudahuvadhoo', lat: 2.67, lon: 72.89, subscribers: 12 },
  { name: 'Fonadhoo', lat: 1.833, lon: 73.501, subscribers: 12 },
  { name: 'Thinadhoo', lat: 0.532, lon: 72.997, subscribers: 16 },
  { name: 'Fuvahmulah', lat: -0.295, lon: 73.425, subscribers: 20 },
  { name: 'Hithadhoo', lat: -0.608, lon: 73.09, subscribers: 26 },
];
