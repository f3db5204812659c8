"""For whoever runs the bot: statistics, the export of failures, the report and the replay."""
