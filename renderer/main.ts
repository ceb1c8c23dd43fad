import '@fontsource-variable/inter/wght.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { obeyShortcut } from './layout/shortcuts.ts';
import { useNoticeStore } from './stores/notices.ts';
import './style.css';
import { followTheme, fontFamily } from './theme.ts';

// The backend has traded the token for a cookie; it need not stay in the address bar.
history.replaceState(null, '', location.pathname);
followTheme(document.documentElement);
// A font that comes after the first text has the whole page laid out twice.
void document.fonts.load(`1em ${fontFamily}`, 'aα');

const app = createApp(App).use(createPinia());
const notices = useNoticeStore();
app.config.errorHandler = (error) => notices.complain(error);
window.addEventListener('unhandledrejection', (event) => notices.complain(event.reason));
window.addEventListener('keydown', obeyShortcut);
app.mount('#app');
