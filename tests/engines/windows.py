"""What people do on a page."""

from selenium.common import ElementClickInterceptedException, StaleElementReferenceException, WebDriverException
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from tests.support.overlaps import FIND_OVERLAPS

NOTE_ERRORS = "window.errors ??= (addEventListener('error', (event) => errors.push(event.message)), []); return errors"


class Window:
    def __init__(self, driver, address, width, height):
        self.driver = driver
        driver.get(address)
        frame = driver.execute_script("return [outerWidth - innerWidth, outerHeight - innerHeight]")
        driver.set_window_size(width + frame[0], height + frame[1])
        self.name = f"{driver.name}-{width}"

    def _until(self, condition, what):
        passing = (StaleElementReferenceException, ElementClickInterceptedException)
        return WebDriverWait(self.driver, 30, 0.1, passing).until(condition, f"{self.name}: {what}")

    def _shown(self, driver, path):
        return next((one for one in driver.find_elements(By.XPATH, path) if one.is_displayed()), None)

    def press(self, text):
        path = f'//*[self::button or self::a or self::summary][contains(., "{text}")][not(@aria-disabled="true")]'

        def pressed(driver):
            if button := self._shown(driver, path):
                driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", button)
                button.click()
            return button

        self._until(pressed, f"no button {text}")

    def fill(self, label, text):
        path = f'//input[@aria-label="{label}" or ancestor::label[starts-with(normalize-space(.), "{label}")]]'
        field = self._until(lambda driver: self._shown(driver, path), f"no field {label}")
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'}); arguments[0].focus()", field)
        self.driver.execute_script("arguments[0].select()", field)
        field.send_keys(str(text))

    def sees(self, text):
        """And no text lies over another, the page is no wider than its window, and no script has failed."""

        def has_text(driver):
            try:
                return text in (driver.execute_script("return document.body.innerText") or "")
            except WebDriverException:  # The page is being replaced.
                return False

        self._until(has_text, f"no text {text}")
        self._until(lambda driver: not driver.find_elements(By.CSS_SELECTOR, "[data-scene]"), "a scene never ends")
        overlaps = self.overlaps()
        assert not overlaps, f"{self.name}, at {text}: {overlaps}"
        assert self.driver.execute_script("return document.documentElement.scrollWidth <= innerWidth")
        assert self.driver.execute_script(NOTE_ERRORS) == []

    def overlaps(self):
        return self.driver.execute_script(FIND_OVERLAPS)
