// Prints the median microseconds of generatePixelArt for the card, and the length of its PNG URL.
import { generatePixelArt } from '@react-pixel-ui/core';

let serial = 0;
// Its cache holds 16 results, so a colour that comes back after 64 calls always misses.
const card = () => generatePixelArt(280, 120, {
  pixelSize: 6, borderRadius: 16, borderWidth: 3, borderColor: `rgb(51, 51, ${51 + (serial++ % 64)})`,
  backgroundColor: 'linear-gradient(135deg, #ff6b6b, #4ecdc4)',
}, { want: 'composite' });

const { compositeImage } = card();
const times = [];
for (let round = 0; round < 20; round++) {
  const start = performance.now();
  for (let i = 0; i < 500; i++) card();
  times.push((performance.now() - start) * 2);
}
const warm = times.slice(5).sort((a, b) => a - b);
console.log(warm[warm.length >> 1], compositeImage.length);
