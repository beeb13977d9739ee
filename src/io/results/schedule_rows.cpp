#include "io/results/schedule_rows.hpp"

#include "io/text/strings.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

namespace flexshop::io {
namespace {

/// Digits as JSON allows them: without a zero in front.
bool is_plain_number(std::string_view text) {
    return !text.empty() && (text.size() == 1 || text.front() != '0') &&
           std::all_of(text.begin(), text.end(), is_digit);
}

/// Each method gives false for what it does not expect, and the scanner is then of no more use.
class PlainRowScanner {
public:
    PlainRowScanner(std::string_view text, int line, RowLabels& labels)
        : rest_(text), line_(line), labels_(labels) {
        skip_spaces();
    }

    /// With the comma after it, and only if another row follows.
    bool read(ScheduleRow& row) {
        row.line = line_;
        return take('{') && key("job") && label(row.job) && take(',') && key("operation") &&
               label(row.operation) && take(',') && key("machine") && label(row.machine) &&
               take(',') && key("start") && time(row.start) && take(',') && key("end") &&
               time(row.end) && take('}') && take(',') && rest_.starts_with('{');
    }

    [[nodiscard]] std::size_t left() const { return rest_.size(); }
    [[nodiscard]] int line() const { return line_; }

private:
    void skip_spaces() {
        for (; rest_.starts_with(' ') || rest_.starts_with('\n') || rest_.starts_with('\t');
             rest_.remove_prefix(1)) {
            line_ += rest_.front() == '\n' ? 1 : 0;
        }
    }

    bool take(char token) {
        if (!rest_.starts_with(token)) {
            return false;
        }
        pass(1);
        return true;
    }

    bool key(std::string_view name) {
        if (rest_.size() < name.size() + 2 || rest_.front() != '"' ||
            rest_[name.size() + 1] != '"' ||
            !std::equal(name.begin(), name.end(), rest_.begin() + 1,
                        [](char a, char b) { return a == b; })) {
            return false;
        }
        pass(name.size() + 2);
        return take(':');
    }

    void pass(std::size_t length) {
        rest_.remove_prefix(length);
        skip_spaces();
    }

    [[nodiscard]] std::size_t end_of_digits(std::size_t index) const {
        while (index < rest_.size() && is_digit(rest_[index])) {
            ++index;
        }
        return index;
    }

    /// The usual value: a whole number of a few digits. Without one, the scanner stays as it is.
    std::optional<int> take_short_number() {
        constexpr std::size_t most_digits = 9;
        int value = 0;
        std::size_t end = 0;
        for (; end < std::min(rest_.size(), most_digits) && is_digit(rest_[end]); ++end) {
            value = 10 * value + (rest_[end] - '0');
        }
        if (end == 0 || end == rest_.size() || (rest_[end] != ',' && rest_[end] != '}') ||
            (end > 1 && rest_.front() == '0')) {
            return std::nullopt;
        }
        rest_.remove_prefix(end);
        return value;
    }

    bool label(LabelKey& found) {
        if (const auto number = take_short_number()) {
            found = *number;
            return true;
        }
        const bool quoted = rest_.starts_with('"');
        const std::size_t end = quoted ? rest_.find('"', 1) : end_of_digits(0);
        if (end == std::string_view::npos) {
            return false;
        }
        const std::string_view text = quoted ? rest_.substr(1, end - 1) : rest_.substr(0, end);
        const auto is_special = [](char character) {
            return character == '\\' || is_control(character);
        };
        if (quoted ? std::any_of(text.begin(), text.end(), is_special) : !is_plain_number(text)) {
            return false;
        }
        found = labels_.key_of(text);
        pass(quoted ? end + 1 : end);
        return true;
    }

    bool time(Decimal& value) {
        if (const auto number = take_short_number()) {
            value = {*number, 0};
            return true;
        }
        const std::size_t point = end_of_digits(0);
        const std::size_t end =
            rest_.substr(point).starts_with('.') ? end_of_digits(point + 1) : point;
        const auto parsed = parse_decimal(rest_.substr(0, end));
        if (!parsed || end == point + 1 || !is_plain_number(rest_.substr(0, point))) {
            return false;
        }
        value = *parsed;
        pass(end);
        return true;
    }

    std::string_view rest_;
    int line_;
    RowLabels& labels_;
};

} // namespace

LabelKey RowLabels::key_of(std::string_view text) {
    if (LabelKey number = 0; text.size() <= 9 && is_plain_number(text)) {
        std::from_chars(text.data(), text.data() + text.size(), number);
        return number;
    }
    if (const auto found = keys_.find(text); found != keys_.end()) {
        return found->second;
    }
    texts_.emplace_back(text);
    return keys_.emplace(text, -static_cast<int>(texts_.size())).first->second;
}

std::string RowLabels::text_of(LabelKey key) const {
    return key >= 0 ? std::to_string(key) : texts_[-key - 1];
}

bool RowLabels::are_ascii() const {
    return std::all_of(texts_.begin(), texts_.end(), is_ascii);
}

std::string ScheduleRows::name_of(const ScheduleRow& row) const {
    return "job " + excerpt(labels.text_of(row.job)) + " operation " +
           excerpt(labels.text_of(row.operation));
}

std::size_t read_plain_json_rows(std::string_view text, int& line, ScheduleRows& schedule) {
    PlainRowScanner scanner(text, line, schedule.labels);
    std::size_t taken = 0;
    for (ScheduleRow row; schedule.rows.size() < limits::max_operations && scanner.read(row);) {
        schedule.rows.push_back(row);
        taken = text.size() - scanner.left();
        line = scanner.line();
    }
    return taken;
}

} // namespace flexshop::io
