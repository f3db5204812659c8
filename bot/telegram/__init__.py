"""The Telegram transport: intake, a durable queue for each chat, and sending within limits."""
