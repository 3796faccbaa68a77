"""Every module that declares a timer, a listener or an escalation policy. Listeners are called in this order."""

from bot.centre.approvals import confirmations, held_commands
from bot.centre.channels import failures, outages, receipts, upkeep, weekly_test
from bot.centre.checklists import checklists, recurring, step_prompts, timelines
from bot.centre.conversations import offers, questions
from bot.centre.core import news, timers
from bot.centre.core.mechanisms import Mechanisms
from bot.centre.desk import attachments, desk, queue, reports
from bot.centre.documents import approval, declarations, documents, handovers, publishing
from bot.centre.incidents import briefs, daily_schedule, operational_periods
from bot.centre.notices import cascade, notices, stand_ins, swaps
from bot.centre.privacy import retention
from bot.centre.staff import acting, check_ins, console_passes, duty, enrolment, rota
from bot.centre.tasks import post_work, reminders, requests, task_chase, tasks
from bot.centre.warnings import chase, feed_outages, telling
from bot.commands.pipeline import guided_entry, message_parts

MODULES = (
    *(timers, news, failures, outages, receipts, upkeep, weekly_test, acting),
    *(confirmations, held_commands, guided_entry, offers, message_parts),
    *(check_ins, console_passes, duty, enrolment, rota),
    *(cascade, notices, stand_ins, swaps),
    *(task_chase, tasks, requests, post_work, reminders),
    *(attachments, desk, queue, reports, questions, retention),
    *(checklists, recurring, step_prompts, timelines),
    *(chase, feed_outages, telling),
    *(documents, approval, declarations, handovers, publishing),
    *(briefs, daily_schedule, operational_periods),
)
MECHANISMS = Mechanisms(MODULES)
