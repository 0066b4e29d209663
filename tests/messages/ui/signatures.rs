use std::time::Duration;

#[derive(ftl::Model)]
struct User {
    name: String,
}

#[derive(ftl::Template)]
#[template(source = "${wait(1)} ${greet(user)} ${timeout} ${delays?size} ${next()} ${consume} ${sum(1)} ${any(1)}")]
struct Page {
    user: User,
}

#[ftl::methods]
impl Page {
    fn wait(&self, time: &Duration) -> u64 {
        time.as_secs()
    }

    fn greet(user: User) -> String {
        user.name
    }

    fn timeout() -> Duration {
        Duration::ZERO
    }

    fn delays() -> impl Iterator<Item = Duration> {
        [].into_iter()
    }

    fn next(&mut self) -> u8 {
        1
    }

    fn consume(self) -> u8 {
        1
    }

    fn sum(#[ftl(rest)] terms: u8) -> u8 {
        terms
    }

    fn any(value: impl std::fmt::Display) -> String {
        value.to_string()
    }
}

fn main() {}
