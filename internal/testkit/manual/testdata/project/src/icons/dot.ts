import { inks } from './inks';

const blank = '........';
export const Dot = { name: 'dot', size: 8, category: 'ui', palette: inks, grid: [blank, blank, blank, '...KK...', '...KK...', blank, blank, blank] };
