package org.ringback.feature.reports.api;

import static org.ringback.core.policy.BadSetting.require;

import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.ringback.feature.mail.MailSettings;

/**
 * The {@code monthlyReport} section of the config.
 *
 * @param day of the month after the one that is reported
 * @param hour on the centre's clock
 */
public record MonthlySettings(int day, int hour, MailSettings mail) {
    public MonthlySettings {
        require(day >= 1 && day <= 28, "day", "a day from 1 to 28");
        require(hour >= 0 && hour <= 23, "hour", "an hour from 0 to 23");
    }

    ZonedDateTime dueAt(YearMonth month, ZoneId zone) {
        return month.plusMonths(1).atDay(day).atTime(hour, 0).atZone(zone);
    }

    /** The latest month whose time to be sent has come. */
    YearMonth latestDue(ZonedDateTime now) {
        YearMonth last = YearMonth.from(now).minusMonths(1);
        return now.isBefore(dueAt(last, now.getZone())) ? last.minusMonths(1) : last;
    }
}
