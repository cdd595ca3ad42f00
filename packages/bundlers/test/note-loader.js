/** Stands for the compiler of another language, which drops import attributes as it goes. */
export default (text) => text.replace(/ with \{.*?\}/, '');
