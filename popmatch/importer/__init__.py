"""Reading the files that people bring: sheets, their headings, and guessing what they mean."""
