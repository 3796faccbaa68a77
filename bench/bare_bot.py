"""The least that a bot can do with a report, for comparison: commit one row and reply. Takes a URL and a file."""

import sys

from sqlalchemy import event
from sqlmodel import Field, Session, SQLModel, create_engine
from telegram import Update
from telegram.ext import Application, ContextTypes, MessageHandler, filters

from bench.platforms import TOKEN
from bench.rivals import WIDTH


class BareReport(SQLModel, table=True):
    id: int | None = Field(default=None, primary_key=True)
    sender: int
    text: str


def run(url: str, file: str) -> None:
    engine = create_engine(f"sqlite:///{file}")
    for pragma in ("PRAGMA journal_mode = WAL", "PRAGMA synchronous = FULL"):
        event.listen(engine, "connect", lambda connection, _, pragma=pragma: connection.execute(pragma))
    SQLModel.metadata.create_all(engine)

    async def take(update: Update, _context: ContextTypes.DEFAULT_TYPE) -> None:
        assert update.message
        with Session(engine, expire_on_commit=False) as session:
            session.add(report := BareReport(sender=update.message.chat_id, text=update.message.text or ""))
            session.commit()
        await update.message.reply_text(f"R{report.id} received")

    builder = Application.builder().token(TOKEN).base_url(f"{url}/bot").job_queue(None)
    bot = builder.concurrent_updates(WIDTH).connection_pool_size(WIDTH).pool_timeout(60).build()
    bot.add_handler(MessageHandler(filters.TEXT, take))
    bot.run_polling()


if __name__ == "__main__":
    run(*sys.argv[1:])
