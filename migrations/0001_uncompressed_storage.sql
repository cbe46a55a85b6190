-- Both columns hold bytes that are already compressed.
ALTER TABLE "unit_rows" ALTER COLUMN "rows" SET STORAGE EXTERNAL;--> statement-breakpoint
ALTER TABLE "import_files" ALTER COLUMN "gzipped" SET STORAGE EXTERNAL;
