import { shallowRef, watchPostEffect, type Ref } from 'vue';

export interface Size {
  width: number;
  height: number;
}

/** An element's size in CSS pixels, kept current. */
export function useSize(element: Readonly<Ref<HTMLElement | null>>): Ref<Size> {
  const size = shallowRef<Size>({ width: 0, height: 0 });
  watchPostEffect((onCleanup) => {
    if (!element.value) return;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      size.value = { width: contentRect.width, height: contentRect.height };
    });
    observer.observe(element.value);
    onCleanup(() => observer.disconnect());
  });
  return size;
}
