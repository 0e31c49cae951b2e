/** Ordinary requests, by name. The last needs the wide search. */
export const DESIGN_REQUESTS = {
  'a choke': '--choke 3kohm --band 80m:10m --power 1.5kW --mode ssb',
  'a 1:4 balun': '--from 50 --to 200 --balanced --band 160m:10m --power 100W',
  'an end-fed': '--ratio 1:49 --band 80m:10m --power 100W --mode ssb',
  'a 1:9 from one core': '--ratio 1:9 --band 80m:10m --have FT140-43',
  "an amplifier's output": '--from 5.56 --to 50 --supply --band 160m:6m --power 600W --mode ssb',
  'a choke at the edge of what can be had': '--choke 3kohm --band 80m:10m --power 750W',
};
