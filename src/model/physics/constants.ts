/** m/s */
export const SPEED_OF_LIGHT = 299_792_458;
/** H/m */
export const MU_0 = 4e-7 * Math.PI;
/** F/m */
export const EPSILON_0 = 1 / (MU_0 * SPEED_OF_LIGHT ** 2);
/** S/m */
export const COPPER_CONDUCTIVITY = 5.8e7;
export const DECIBELS_PER_NEPER = 20 / Math.LN10;
export const FOOT = 0.3048;
export const TWO_PI = 2 * Math.PI;
/** In radians. */
export const DEGREE = Math.PI / 180;
