import { shallowRef } from 'vue';

/** While a result is on the screen: makes a PNG of it as shown, with its legends. */
export const captureResult = shallowRef<(() => Promise<Blob>) | undefined>();
