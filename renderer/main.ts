import '@fontsource-variable/inter/wght.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { useProjectStore } from './stores/project.ts';
import './style.css';
import { applyPalette } from './theme.ts';

// The backend has traded the token for a cookie; it need not stay in the address bar.
history.replaceState(null, '', '/');
applyPalette(document.documentElement);

const app = createApp(App).use(createPinia());
const project = useProjectStore();
app.config.errorHandler = (error) => project.complain(error);
window.addEventListener('unhandledrejection', (event) => project.complain(event.reason));
app.mount('#app');
