// The types of what index.html loads as plain scripts. They come with Debian's libjs-codemirror.

import "/usr/share/nodejs/@types/codemirror/index";
import "/usr/share/nodejs/@types/codemirror/addon/edit/closebrackets";
import "/usr/share/nodejs/@types/codemirror/addon/edit/matchbrackets";
import "/usr/share/nodejs/@types/codemirror/addon/hint/show-hint";
