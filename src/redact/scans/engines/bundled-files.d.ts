// Files that the bundler turns into bytes.
declare module 'tesseract-programs/*';
declare module '*.traineddata.gz';
