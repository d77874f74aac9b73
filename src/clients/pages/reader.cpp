// SPDX-License-Identifier: MIT

#include "clients/pages/reader.hpp"

#include <algorithm>
#include <list>
#include <system_error>
#include <utility>

#include "clients/pages/pages.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

std::string describe_reading(const page_config &page, const reading &result)
{
	const std::string source = describe_source(page);
	const std::string advice = result.advice.empty() ? "" : "; " + join(result.advice, "; ");

	if (result.outcome == reading_outcome::failed) {
		const std::string lack = advise_on_source(page);

		return source + ": " + (lack.empty() ? printable(result.problem) + advice : lack);
	}
	if (result.outcome == reading_outcome::empty)
		return source + " gives nothing";
	return source + " gives " + in_quotes(result.text);
}

} // namespace

/// Reads one source again and again, for one page or for several.
class source_reader {
public:
	struct subscriber {
		const page_config *page;
		source_readers::listener on_reading;
		/// It has been there since the latest reading started, and has yet to get that.
		bool awaits_reading = false;
		/// Who waits for the next reading to start and end, and who for the one that runs.
		std::vector<completion> await_next{};
		std::vector<completion> await_running{};
	};

	source_reader(source_readers &owner, page_config page)
		: owner_(owner), page_(std::move(page)),
		  next_reading_(owner.loop_, [this] { begin_reading(); }),
		  timeout_(owner.loop_, [this] { on_timeout(); }),
		  after_burst_(owner.loop_, [this] { read_soon(); })
	{
		// After a stall, a result that is waiting goes first.
		timeout_.yield_to_others();
	}

	/// Pages that pick the same part are read apart, since a command may give another each
	/// time.
	bool can_serve(const page_config &page) const
	{
		const auto picks_same_part = [&](const subscriber &each) {
			const reading_steps &steps = each.page->steps;

			return steps.where == page.steps.where && steps.json == page.steps.json &&
			       steps.match == page.steps.match;
		};

		return page_.source->needs_child && page.source == page_.source &&
		       page.argument == page_.argument && page.every == page_.every &&
		       page.read_timeout == page_.read_timeout &&
		       std::none_of(subscribers_.begin(), subscribers_.end(), picks_same_part);
	}

	std::list<subscriber>::iterator add(subscriber newcomer)
	{
		read_soon();
		return subscribers_.insert(subscribers_.end(), std::move(newcomer));
	}

	void read_again(const std::vector<page_config> &pages, const std::string &awaited_page,
			const completion &done)
	{
		bool is_wanted = false;
		bool is_awaited = false;

		for (subscriber &each : subscribers_) {
			const auto is_its_page = [&](const page_config &page) {
				return &page == each.page;
			};

			if (!page_.source->needs_child || std::ranges::none_of(pages, is_its_page))
				continue;
			is_wanted = true;
			if (!awaited_page.empty() && each.page->name == awaited_page) {
				each.await_next.push_back(done);
				is_awaited = true;
			}
		}
		if (is_awaited)
			read_soon();
		else if (is_wanted)
			read_sparingly();
	}

	void remove(std::list<subscriber>::iterator place) { subscribers_.erase(place); }

private:
	/// A reading that runs may have started too early, so another follows it.
	void read_soon()
	{
		is_wanted_at_once_ = true;
		if (!ticket_)
			next_reading_.run_soon();
	}

	/// A source that is read seldom may be a web service with a quota. So in a burst of
	/// requests, it is read only after the first and after the last.
	void read_sparingly()
	{
		constexpr auto seldom = 1min;
		constexpr auto longest_gap_in_burst = 2s;
		const instant now = monotonic_now();
		const bool is_in_burst =
			now < std::exchange(burst_ends_, now + longest_gap_in_burst);

		if (page_.every >= seldom && is_in_burst)
			after_burst_.set(burst_ends_);
		else
			read_soon();
	}

	void begin_reading()
	{
		if (page_.source->needs_child) {
			ticket_.emplace(owner_.children_, [this] { start_child(); });
			set_timeout(page_.every);
			return;
		}
		note_start();
		try {
			const std::string line = std::invoke(page_.source->read_built_in, system_);

			report([&](const page_config &page) {
				return run_pipeline(page.steps, line);
			});
		} catch (const std::runtime_error &error) {
			fail(error.what());
		}
		next_reading_.set(due_);
	}

	void note_start()
	{
		started_ = monotonic_now();
		is_wanted_at_once_ = false;
		for (subscriber &each : subscribers_) {
			each.awaits_reading = true;
			each.await_running = std::exchange(each.await_next, {});
		}
	}

	void start_child()
	{
		std::vector<reading_steps> needs;
		const auto work = [&] { return do_child_work(page_, needs, owner_.fallback_); };

		note_start();
		for (const subscriber &each : subscribers_)
			needs.push_back(each.page->steps);
		try {
			child_.emplace(
				owner_.loop_, work,
				child_options{ .max_output_bytes = max_source_bytes,
					       .kills_leftovers = page_.source->runs_command },
				[this] { finish_child(); });
			set_timeout(page_.read_timeout.value_or(page_.every));
		} catch (const std::system_error &error) {
			fail(error.what());
			finish_child();
		}
	}

	void set_timeout(milliseconds limit)
	{
		times_out_at_ = monotonic_now() + limit;
		timeout_.set(times_out_at_);
	}

	/// The next reading waits until this child has gone, so children that cannot be killed do
	/// not pile up.
	void on_timeout()
	{
		constexpr auto stall = 250ms;
		constexpr auto time_after_stall = 1s;

		// What has stalled this program may have stalled the child too.
		if (monotonic_now() - stall > std::exchange(times_out_at_, never)) {
			timeout_.set(monotonic_now() + time_after_stall);
			return;
		}
		// It keeps its place in the line, but its last value must not pass for a fresh one.
		if (!child_) {
			note_start();
			fail("other pages are so slow that this one has waited a whole every_ms; "
			     "give those a shorter read_timeout_ms");
			return;
		}
		child_->kill();
		fail(fmt::format("no answer within {}, {}",
				 page_.read_timeout ? "read_timeout_ms" : "every_ms",
				 describe(page_.read_timeout.value_or(page_.every))));
	}

	void finish_child()
	{
		if (child_) {
			const child_result child = child_->result();

			report([&](const page_config &page) { return reading_from(child, page); });
		}
		child_.reset();
		ticket_.reset();
		timeout_.set(never);
		next_reading_.set(is_wanted_at_once_ ? monotonic_now() : due_);
	}

	reading reading_from(const child_result &child, const page_config &page) const
	{
		// A child that is killed for printing too much has not failed: its start may be
		// enough.
		const bool was_cut_off = child.output.size() >= max_source_bytes;
		const bool only_complained = !has_text(child.output) && has_text(child.errors);
		const bool is_test =
			page.is_indicator() && !page.limits.is_set() && page.source->runs_command;

		if (is_test && !was_cut_off && (child.status != 0 || !has_text(child.output)))
			return reading_of_test(child);
		if ((child.status != 0 && !was_cut_off) || only_complained)
			return { .outcome = reading_outcome::failed,
				 .problem = explain_failure(page_, child) };

		reading result = run_pipeline(page.steps, child.output);

		if (result.outcome == reading_outcome::failed && has_text(child.errors))
			result.advice.push_back("it also printed: " +
						explain_failure(page_, child));
		return result;
	}

	/// For an LED, a command may answer with its exit status alone.
	reading reading_of_test(const child_result &child) const
	{
		return { .outcome = reading_outcome::value,
			 .text = child.status == 0 ? "on" : "off",
			 .steps = { { "read", explain_failure(page_, child) } } };
	}

	void fail(const std::string &why)
	{
		report([&](const page_config &) {
			return reading{ .outcome = reading_outcome::failed, .problem = why };
		});
	}

	/// Gives each page that awaits this reading what @p read makes of it, and plans the next.
	void report(const std::function<reading(const page_config &)> &read)
	{
		bool was_awaited = false;
		bool has_failed = false;

		for (subscriber &each : subscribers_) {
			if (!std::exchange(each.awaits_reading, false))
				continue;

			const reading result = read(*each.page);

			was_awaited = true;
			if (result.outcome == reading_outcome::failed)
				has_failed = true;
			each.on_reading(result);
			each.await_running.clear();
		}
		if (was_awaited)
			plan_next_reading(has_failed);
	}

	void plan_next_reading(bool has_failed)
	{
		due_ = started_ + page_.every;
		if (!has_failed) {
			retry_after_ = 0ms;
			return;
		}
		// The network or the sensor may only be late after a boot, so the next try comes
		// soon. The wait then doubles with each failure, up to the page's interval.
		retry_after_ = std::min(std::max<milliseconds>(2 * retry_after_, 2s), page_.every);
		due_ = std::min(due_, monotonic_now() + retry_after_);
	}

	source_readers &owner_;
	/// That of the first subscriber. Only its source and its times count.
	const page_config page_;
	std::list<subscriber> subscribers_;
	/// Since the latest reading started, a page has come or has asked for another.
	bool is_wanted_at_once_ = false;
	system_stats system_;
	std::optional<child_queue::ticket> ticket_;
	std::optional<child_process> child_;
	timer next_reading_;
	timer timeout_;
	instant times_out_at_ = never;
	timer after_burst_;
	instant burst_ends_{};
	/// When the latest reading started, and when the next is due.
	instant started_{};
	instant due_{};
	/// The wait after the last failure. It is zero while readings succeed.
	milliseconds retry_after_{};
};

subscription source_readers::read(const page_config &page, listener on_reading)
{
	std::shared_ptr<source_reader> reader;

	std::erase_if(readers_, [](const auto &each) { return each.expired(); });
	for (const auto &each : readers_)
		if (!reader && each.lock()->can_serve(page))
			reader = each.lock();
	if (!reader) {
		reader = std::make_shared<source_reader>(*this, page);
		readers_.push_back(reader);
	}

	const auto place = reader->add({ &page, std::move(on_reading) });

	return subscription([reader, place] { reader->remove(place); });
}

void source_readers::read_again(const std::vector<page_config> &pages,
				const std::string &awaited_page, const completion &done)
{
	for (const auto &each : readers_)
		if (const auto reader = each.lock())
			reader->read_again(pages, awaited_page, done);
}

void note_reading(page_report &report, const page_config &config, const reading &result)
{
	const bool has_failed = result.outcome == reading_outcome::failed;

	report.last_reading = has_failed ? reading_state::failed : reading_state::good;
	report.detail = describe_reading(config, result);
	report.steps = result.steps;
}

void try_sources(const std::vector<std::pair<const page_config *, page_report *>> &pages)
{
	event_loop loop;
	const stop_signals signals(loop);
	source_readers readers(loop, fallback_user::nobody);
	std::vector<subscription> subscriptions;
	std::size_t answers = 0;

	subscriptions.reserve(pages.size());
	for (const auto &entry : pages) {
		subscriptions.push_back(readers.read(*entry.first, [&](const reading &result) {
			const auto &[page, report] = entry;

			if (report->last_reading != reading_state::unknown)
				return;
			note_reading(*report, *page, result);
			answers++;
		}));
	}
	// every_ms may be an hour, which nobody would wait.
	loop.run_until([&] { return answers == pages.size(); }, 15s);
}

} // namespace tm163x
