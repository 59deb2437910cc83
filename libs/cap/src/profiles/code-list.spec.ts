import { describe, expect, it } from 'vitest';
import { parseCodeList } from './code-list.js';

describe('parseCodeList', () => {
  it.each([
    ['one code a line', 'flood\nfog'],
    ['a byte-order mark and CRLF', '\uFEFFflood\r\nfog\r\n'],
    ['CR alone', 'flood\rfog\r'],
    ['commas under a header', 'code,label\nflood,Flood\nfog,Fog\n'],
    ['semicolons', 'Code;Nom\nflood;Inondation, crue\nfog;Brouillard\n'],
    ['tabs', 'Event Code\tName\nflood\tFlood\nfog\tFog\n'],
    ['quotes', '"eventCode","name"\n"flood","A ""big"" one"\n "fog" ,Fog\n'],
    ['a line break in a label', 'flood,"Flood\nwarning, river"\nfog,Fog\n'],
    ['a stray quote in a label', 'flood,12" of rain\nfog,6" of sight\n'],
    ['a title above the header', 'Events\n\nCAP-CP list, 2031\ncode,label\nflood\nfog\n'],
    ['the separator line of a spreadsheet', 'sep=;\ncode;label\nflood;Flood\nfog;Fog'],
    ['blank rows and repeats', '\n,,\nflood\n  \nFLOOD\nfog\n;;\nflood\n'],
  ])('reads %s', (_, text) => {
    expect(parseCodeList(text)).toEqual(['flood', 'fog']);
  });

  it('takes any word above numbers for a heading, and keeps leading zeros', () => {
    expect(parseCodeList('CSDUID,name\n3506008,Ottawa\n001,Sea')).toEqual(['3506008', '001']);
  });

  it.each([
    ['nothing', ' \n', 1],
    ['a header alone', '\ncode,label\n', 2],
    ['a name among the codes', 'flood,"a\nb"\n\nflash flood\nfog', 4],
    ['a number that a spreadsheet has rounded', '3506\n3.51E+06\n', 2],
    ['a rounded number in the first row', '3.51E+06\n3506\n', 1],
    ['an open quote', 'flood\n"fog\nwind', 2],
    ['a web page', '<!DOCTYPE html>\n<html>\n<body>\n<p>\nflood', 1],
    ['JSON', '["flood", "fog"]', 1],
    ['UTF-16 read as UTF-8', 'f\0o\0g\0\n\0', 1],
  ])('refuses %s and names the line', (_, text, line) => {
    expect(() => parseCodeList(text)).toThrow(`Line ${line}: `);
  });
});
