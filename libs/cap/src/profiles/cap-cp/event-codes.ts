/**
 * The codes of the CAP-CP Event References, versions 0.4 and 1.0 together, as software in use
 * spells them. That includes `geophyiscal`.
 */
export const EVENT_CODES: readonly string[] = `
  911Service accident admin aircraftCras airportClose airQuality airspaceClos amber ambulance
  animalDang animalDiseas animalFeed animalHealth arcticOut avalanche aviation biological blizzard
  bloodSupply blowingSnow bridgeClose cable chemical civil civilEmerg civilEvent cold coldWave
  crime damBreach damOverflow dangerPerson diesel drinkingWate dustStorm earthquake electric
  emergFacil emergSupport explosive facility fallObject fire flashFlood flashFreeze flood fog
  foodSupply forestFire freezeDrzl freezeRain freezngSpray frost galeWind gasoline geophysical
  geophyiscal hazmat health heat heatHumidity heatingOil heatWave highWater homeCrime hospital
  hurricane hurricFrcWnd ice iceberg icePressure industCrime industryFire infectious internet
  lahar landslide lavaFlow magnetStorm marine marineSecure meteor missingPer missingVPer
  naturalGas nautical notam other overflood plant plantInfect product publicServic pyroclasFlow
  pyroclaSurge radiological railway rainfall rdCondition reminder rescue retailCrime road
  roadClose roadDelay roadUsage rpdCloseLead satellite schoolBus schoolClose schoolLock sewer
  silver snowfall snowSquall spclIce spclMarine squall storm stormFrcWnd stormSurge strongWind
  telephone temperature terrorism testMessage thunderstorm tornado traffic train transit tropStorm
  tsunami urbanFire utility vehicleCrime volcanicAsh volcano volunteer waste water waterspout
  weather wildFire wind windchill winterStorm
`
  .trim()
  .split(/\s+/);
