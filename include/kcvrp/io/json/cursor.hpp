#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include <kcvrp/io/text/encoding.hpp>
#include <kcvrp/io/text/scan.hpp>

namespace kcvrp::detail {

/// People who edit JSON by hand add comments, and leave a comma after the last item. Neither can mean anything else.
constexpr void skip_blanks_and_comments(std::string_view& rest) {
    for (skip_blanks(rest); rest.starts_with("//"); skip_blanks(rest))
        take_while(rest, [](char c) { return c != '\n'; });
}

/// Walks through JSON without building a tree. The caller says what it expects next.
class JsonCursor {
public:
    explicit JsonCursor(std::string_view content, LineNumber line = 1) : rest_(content), line_(line) {}

    [[nodiscard]] LineNumber line() const { return line_; }

    /// The next character that is not blank, or 0 at the end.
    [[nodiscard]] char peek() {
        if (rest_.starts_with(' ')) rest_.remove_prefix(1);
        if (!rest_.empty() && rest_.front() > ' ' && rest_.front() != '/') return rest_.front();
        const std::string_view before = rest_;
        skip_blanks_and_comments(rest_);
        const std::string_view skipped = before.substr(0, before.size() - rest_.size());
        line_ += std::count(skipped.begin(), skipped.end(), '\n');
        return rest_.empty() ? '\0' : rest_.front();
    }

    /// Calls `read()`, which must consume one value, for each item of an array.
    template <class Read>
    void items(const Read& read) {
        list('[', ']', read);
    }

    /// Calls `read(key)`, which must consume one value, for each member of an object.
    template <class Read>
    void members(const Read& read) {
        list('{', '}', [&] {
            const std::string key = string();
            expect(':');
            read(key);
        });
    }

    /// The content of a string, or the spelling of a number, `true`, `false` or `null`.
    std::string scalar() {
        if (peek() == '"') return string();
        const std::string_view word =
            take_while(rest_, [](char c) { return is_digit(c) || is_letter(c) || c == '-' || c == '+' || c == '.'; });
        if (word.empty()) fail("a number or a string");
        return std::string(word);
    }

    void check_depth(int depth) const {
        if (depth > 64) refuse_at(line_, "the JSON is nested more than 64 deep");
    }

    /// Only matches brackets and quotes. What is inside is checked if and when it is read.
    void skip_value() {
        if (peek() != '[' && peek() != '{') {
            peek() == '"' ? skip_string() : static_cast<void>(scalar());
            return;
        }
        int depth = 0;
        for (char next = peek();; next = peek()) {
            if (next == '\0') fail("a closing bracket");
            if (next == '"') {
                skip_string();
                continue;
            }
            rest_.remove_prefix(1);
            if (next == '[' || next == '{') check_depth(++depth);
            if ((next == ']' || next == '}') && --depth == 0) return;
        }
    }

    /// Passes over a value and returns its text.
    std::string_view raw_value() {
        static_cast<void>(peek());
        const std::string_view before = rest_;
        skip_value();
        return before.substr(0, before.size() - rest_.size());
    }

    /// A number, which may stand in quotes.
    double real(std::string_view what) {
        const std::string word = scalar();
        return real_at(line_, what, word);
    }

    void expect_end() {
        if (peek() != '\0') fail("the end of the file");
    }

private:
    [[noreturn]] void fail(std::string_view expected) const {
        refuse_at(line_, "the JSON should have ", expected, " here, but ",
                  rest_.empty() ? "it ends" : "it has " + in_quotes(rest_.substr(0, 20)));
    }

    bool accept(char mark) {
        if (peek() != mark) return false;
        rest_.remove_prefix(1);
        return true;
    }

    void skip_string() {
        std::size_t at = 1;
        while (at < rest_.size() && rest_[at] != '"' && rest_[at] != '\n') at += rest_[at] == '\\' ? 2U : 1U;
        rest_.remove_prefix(std::min(at, rest_.size()));
        if (!rest_.starts_with('"')) fail("a closing quote");
        rest_.remove_prefix(1);
    }

    void expect(char mark) {
        if (!accept(mark)) fail(text('\'', mark, '\''));
    }

    template <class Read>
    void list(char open, char close, const Read& read) {
        expect(open);
        if (accept(close)) return;
        for (bool more = true; more; more = accept(',') && peek() != close) read();
        expect(close);
    }

    std::string string() {
        expect('"');
        std::string content;
        while (true) {
            content += take_while(rest_, [](char c) { return c != '"' && c != '\\' && c != '\n'; });
            if (!rest_.starts_with('\\')) break;
            append_utf8(content, escape());
        }
        if (!rest_.starts_with('"')) fail("a closing quote");
        rest_.remove_prefix(1);
        return content;
    }

    char32_t escape() {
        constexpr std::string_view written = R"("\/bfnrt)";
        constexpr std::u32string_view meant = U"\"\\/\b\f\n\r\t";
        if (const std::size_t at = rest_.size() < 2 ? written.size() : written.find(rest_[1]); at < written.size()) {
            rest_.remove_prefix(2);
            return meant[at];
        }
        const char32_t unit = utf16_unit();
        if (is_scalar_value(unit)) return unit;
        const char32_t code = join_surrogates(unit, utf16_unit());
        if (code == 0) fail("a surrogate pair");
        return code;
    }

    char32_t utf16_unit() {
        if (rest_.size() < 6 || !rest_.starts_with("\\u")) fail("a valid escape");
        std::uint16_t unit = 0;
        if (std::from_chars(rest_.data() + 2, rest_.data() + 6, unit, 16).ptr != rest_.data() + 6)
            fail("a valid escape");
        rest_.remove_prefix(6);
        return unit;
    }

    std::string_view rest_;
    LineNumber line_;
};

/// The members of an object, each as a cursor on its value, for readers that need them in an order of their own.
/// The keys are held in small letters.
class JsonObject {
public:
    explicit JsonObject(JsonCursor& json) {
        static_cast<void>(json.peek());
        line_ = json.line();
        json.members([&](const std::string& key) {
            if (!members_.emplace(lower(key), json).second)
                refuse_at(json.line(), in_quotes(key), " is given a second time");
            json.skip_value();
        });
    }

    [[nodiscard]] LineNumber line() const { return line_; }
    [[nodiscard]] const auto& members() const { return members_; }

    /// Nothing for a member that is absent or `null`.
    [[nodiscard]] std::optional<JsonCursor> find(std::string_view key) const {
        const auto found = members_.find(key);
        if (found == members_.end() || upper(JsonCursor(found->second).peek()) == 'N') return {};
        return found->second;
    }

    /// The member's content, or nothing.
    [[nodiscard]] std::string scalar(std::string_view key) const {
        auto value = find(key);
        return value ? value->scalar() : "";
    }

private:
    LineNumber line_ = 0;
    std::map<std::string, JsonCursor, std::less<>> members_;
};

}  // namespace kcvrp::detail
